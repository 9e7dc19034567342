/**
 * Sources of samples in arrays and files, for the encoder.
 *
 * <p>{@link ImgReader} turns "give me this row" into a full pipeline source, and is the class to
 * extend for another format. {@link ImgReaderArray} reads rows from memory, and {@link
 * ImgReaderRaw} from a file of uncompressed samples. The Netpbm and PGX readers are raw readers
 * that first parse a text header.
 */
package org.jj2k.image.input;
