/** Internal. PNG, which is read and written whole. */
package tvpwl.io.png;
