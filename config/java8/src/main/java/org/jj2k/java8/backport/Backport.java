package org.jj2k.java8.backport;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class that stands in for one of the JDK, or a static method that does so for a method.
 * The object that the original is called on becomes the first argument. One that takes {@code
 * Object...} also serves the overloads with a fixed number of objects.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Backport {
  /** The JDK's class. */
  Class<?> value();

  /** The name of the JDK's method, if it is another. */
  String name() default "";
}
