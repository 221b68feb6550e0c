/** Results, progress and questions, laid out for people and for programs. */
package org.cellbench.cli.print;
