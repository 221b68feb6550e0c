/** Steps on the disk that wait out another program's brief hold on a file. */
package org.cellbench.disk;
