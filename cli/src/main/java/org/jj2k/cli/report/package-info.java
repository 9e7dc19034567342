/** What {@code info}, {@code check} and {@code compare} print, as text and as JSON. */
package org.jj2k.cli.report;
