package tvpwl.imagej.results;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.measure.ResultsTable;
import org.junit.jupiter.api.Test;
import tvpwl.job.Table;

class TablesTest {
  @Test
  void earlierMeasurementsStayAndNoEmptyCellReadsAsZero() {
    ResultsTable results = new ResultsTable();
    results.setValue("Area", 0, 12);
    Tables.append(results, new Table().addRow().add("model", "Gaussian").add("sigma", 3), "a\tb");
    assertEquals("\t12\t\tNaN", results.getRowAsString(0).replace("null", ""));
    assertEquals("a b\tNaN\tGaussian\t3", results.getRowAsString(1));
  }

  @Test
  void smallFiguresKeepTheirDigits() {
    ResultsTable results = new ResultsTable();
    Tables.append(results, new Table().addRow().add("sigma", 0.00123456), "in");
    assertEquals("0.001235", results.getStringValue("sigma", 0));
  }
}
