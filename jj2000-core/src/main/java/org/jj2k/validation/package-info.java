/** The verdicts of {@code Jpeg2000.check}, and the profiles that it can demand. */
package org.jj2k.validation;
