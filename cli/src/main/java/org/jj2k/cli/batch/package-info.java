/**
 * Runs conversions. A {@link org.jj2k.cli.batch.Job} is one of them, and a {@link
 * org.jj2k.cli.batch.Runner} runs many and reports on them.
 */
package org.jj2k.cli.batch;
