/** The choices that an encoder has, as values. */
package org.jj2k.coding;
