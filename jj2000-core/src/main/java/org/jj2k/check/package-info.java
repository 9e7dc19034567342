/**
 * The validator. {@link org.jj2k.check.Rule} is the table of all rules, each class of rules tests
 * one part of a file, and {@link org.jj2k.check.Examination} runs them. Boxes and marker segments
 * are read anew here, as they stand, since the decoder's readers pass over what they can.
 */
package org.jj2k.check;
