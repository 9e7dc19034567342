/**
 * Runs conversions. A {@link org.jj2k.cli.batch.Job} is one of them, and a {@link
 * org.jj2k.cli.batch.Batch} plans many and runs them side by side.
 */
package org.jj2k.cli.batch;
