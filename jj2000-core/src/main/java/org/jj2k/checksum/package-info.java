/** The box of digests by which a file proves itself. Its format is in docs/checksums.md. */
package org.jj2k.checksum;
