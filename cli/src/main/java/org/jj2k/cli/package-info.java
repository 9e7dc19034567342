/** The {@code jj2k} command. */
package org.jj2k.cli;
