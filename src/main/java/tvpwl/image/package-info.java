/** Internal. Images as rectangles of planes: ImgLib2 views to rows and back, blocks and tiles. */
package tvpwl.image;
