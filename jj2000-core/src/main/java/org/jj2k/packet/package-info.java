/**
 * Packets (T.800 B.9 to B.12). A packet holds what one quality layer adds to the code-blocks of one
 * precinct; its header tells which code-blocks get how many passes and bytes. "Block" in a name
 * here means a code-block.
 *
 * <p>Reading builds an index of where those bytes lie, and leaves the bytes alone. A {@link
 * CodestreamIndex} has a {@link TileIndex} for each tile. That finds a precinct's packets with a
 * {@link PacketLocator} if PLT segments give their lengths, or else with a {@link PacketScanner},
 * which reads every header in turn. Both learn whose packet is next from {@link PacketSequence}.
 * {@link PacketHeaderReader} parses a header, and adds {@link Contribution}s to the {@link
 * CodeBlock}s of the {@link Precinct}. {@link IndexMemory} bounds the whole.
 *
 * <p>For rewriting, a {@link StoredTile} scans all of a tile's packets into {@link HeaderEntries},
 * and has a {@link PrecinctCopier} write each new precinct.
 */
package org.jj2k.packet;
