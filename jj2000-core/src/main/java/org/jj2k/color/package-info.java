/** The component transforms of a codestream, and the meaning that JP2 boxes give to components. */
package org.jj2k.color;
