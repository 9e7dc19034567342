/** JMH benchmarks, and the program that runs them beside the other codecs. */
package org.jj2k.benchmarks;
