# Android's shrinker reads this. The annotations are for compilers, and need not be there.
-dontwarn org.jspecify.annotations.**
