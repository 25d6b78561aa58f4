/** Public API: the operators and regularisers behind the denoisers, on ImgLib2 images. */
package tvpwl.ops;
