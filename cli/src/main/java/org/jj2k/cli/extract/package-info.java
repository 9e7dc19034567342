/** Finds the bytes that {@code extract} is asked for, and copies them. */
package org.jj2k.cli.extract;
