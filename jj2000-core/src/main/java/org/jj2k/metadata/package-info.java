/** Edits of metadata that both a picture and the fitting to another format need. */
package org.jj2k.metadata;
