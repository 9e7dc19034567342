/** The encoder and the transcoder: from rows of samples through code-blocks and rates to a file. */
package org.jj2k.encode;
