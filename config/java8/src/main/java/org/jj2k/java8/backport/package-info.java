/**
 * What the libraries use of the JDK that Java 8 lacks, written in what it has. Each library's jar
 * gets a copy, which only its classes for Java 8 call. A backport does as much as they need of it.
 */
package org.jj2k.java8.backport;
