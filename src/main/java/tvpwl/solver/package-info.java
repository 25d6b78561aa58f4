/** Internal. The PDHG loop with its regularisers, step sizes, stop rule and row kernels. */
package tvpwl.solver;
