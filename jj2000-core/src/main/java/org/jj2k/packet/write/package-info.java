/**
 * Code-blocks to packets. The encoder puts bytes in a {@link BlockStore}, and an {@link
 * OutgoingBlock} for each code-block in an {@link OutgoingTile}. {@link TileWriter} puts the
 * packets in order, and has a {@link PrecinctWriter} write each.
 */
package org.jj2k.packet.write;
