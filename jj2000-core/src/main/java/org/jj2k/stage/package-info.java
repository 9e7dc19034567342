/** What the library's own pipeline stages share: row access and row arithmetic. */
package org.jj2k.stage;
