/** Internal. Blocks of float rows on four axes, and the threads that work on them. */
package tvpwl.grid;
