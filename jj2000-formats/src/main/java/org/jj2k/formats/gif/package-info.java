/** GIF, which is only read: the JDK decodes a frame, and the blocks around it are read here. */
package org.jj2k.formats.gif;
