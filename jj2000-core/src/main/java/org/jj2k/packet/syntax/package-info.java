/**
 * What reading and writing share: the bits of packet headers, tag trees, and the order of packets
 * (T.800 B.10 and B.12).
 */
package org.jj2k.packet.syntax;
