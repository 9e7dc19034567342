/**
 * The groups of flags that commands share. Each checks its values and turns them into the
 * libraries' options.
 */
package org.jj2k.cli.options;
