/**
 * The build step that lets a library of Java 17 sources run on Java 8 and Android. {@link
 * org.jj2k.java8.MultiReleaseJar} is the way in.
 */
package org.jj2k.java8;
