/** Public API: the operators, regularisers and solver behind the denoisers, on ImgLib2 images. */
package tvpwl.ops;
