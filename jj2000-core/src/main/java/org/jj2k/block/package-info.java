/** Code-blocks, and what the Part 1 and High-Throughput block coders share. */
package org.jj2k.block;
