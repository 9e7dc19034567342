/**
 * Tells a user what to type instead. {@link org.jj2k.cli.advice.Advice} looks at a command line
 * that was refused, and knows the flags of other tools from {@code ForeignFlags} and near misses
 * from {@code Spelling}.
 */
package org.jj2k.cli.advice;
