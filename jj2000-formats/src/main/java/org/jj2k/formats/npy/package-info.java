/**
 * NumPy's {@code .npy} files: a line of Python that gives the type and the shape, followed by the
 * elements.
 */
package org.jj2k.formats.npy;
