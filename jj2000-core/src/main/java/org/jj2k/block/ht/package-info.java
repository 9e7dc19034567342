/** The High-Throughput block coder of Part 15 (T.814 clause 7). */
package org.jj2k.block.ht;
