/** Converting folders of files, so that every file that is met is accounted for. */
package org.jj2k.formats.batch;
