/**
 * What all containers share. {@code ContainerKind} tells one by its first bytes, and a package for
 * each kind reads its {@code Contents}. {@code Search} stands in where there is none. A codestream
 * is handed out as {@code JoinedBytes}.
 */
@NullMarked
package org.jj2k.formats.container;

import org.jspecify.annotations.NullMarked;
