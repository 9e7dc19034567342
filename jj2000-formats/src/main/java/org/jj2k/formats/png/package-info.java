/** PNG (ISO/IEC 15948). */
package org.jj2k.formats.png;
