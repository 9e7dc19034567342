/** Image geometry, blocks of samples, and the sources and stages that pipelines are made of. */
package org.jj2k.image;
