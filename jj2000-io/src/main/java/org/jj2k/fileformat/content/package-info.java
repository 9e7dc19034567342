/**
 * Recognises what boxes hold: signatures, ICC profiles, GML and the metadata of other standards.
 */
package org.jj2k.fileformat.content;
