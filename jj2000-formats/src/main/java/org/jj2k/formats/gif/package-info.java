/** GIF, which is only read. */
package org.jj2k.formats.gif;
