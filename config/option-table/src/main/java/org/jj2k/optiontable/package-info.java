/** Generates a part of the command when that is compiled. */
package org.jj2k.optiontable;
