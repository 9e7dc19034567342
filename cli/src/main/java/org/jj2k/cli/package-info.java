/**
 * The {@code jj2k} command.
 *
 * <p>{@link org.jj2k.cli.Main} picks one of the command classes here. Each declares its flags,
 * takes the shared ones from {@code options}, and calls the libraries once per input. Nothing in
 * this module is API for programs.
 */
package org.jj2k.cli;
