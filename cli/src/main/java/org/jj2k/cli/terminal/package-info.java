/**
 * What the user sees besides results: {@link org.jj2k.cli.terminal.Terminal} forms the messages,
 * {@link org.jj2k.cli.terminal.Failures} turns an exception into one of them, and {@link
 * org.jj2k.cli.terminal.ProgressBar} shows long work.
 */
package org.jj2k.cli.terminal;
