/** Packets (T.800 B.9 to B.12): their order, their headers, and the index of code-block bytes. */
package org.jj2k.packet;
