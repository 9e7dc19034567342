package org.jj2k.encode;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.io.Warning;
import org.jj2k.parallel.Helpers;

/**
 * What an encoding or transcoding runs with, apart from its options.
 *
 * @param helpers the threads that may share the work
 * @param progress is told the share that is done, from 0 to 1
 * @param warnings is told of problems that do not stop the work
 */
public record EncodeContext(Helpers helpers, DoubleConsumer progress, Consumer<Warning> warnings) {}
