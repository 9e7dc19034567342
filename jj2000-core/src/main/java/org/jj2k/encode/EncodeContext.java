package org.jj2k.encode;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.io.Warning;
import org.jj2k.parallel.Helpers;

/** The threads of an encoding, and who is told how it goes. */
public record EncodeContext(Helpers helpers, DoubleConsumer progress, Consumer<Warning> warnings) {}
