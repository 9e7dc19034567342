/** The block coder of Part 1: three passes per bit-plane over the MQ coder (T.800 C and D). */
package org.jj2k.block.ebcot;
