package tvpwl.imagej.form;

import ij.Prefs;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Window;
import java.awt.datatransfer.StringSelection;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import tvpwl.job.Commands;
import tvpwl.job.option.Option;
import tvpwl.wording.Provenance;

/** The page behind a dialog's Help button: what to use, what to cite, and each option. */
final class HelpPage {
  private static final int WIDTH = 520;

  private static final String METHODS =
      "<h2>Which method</h2><ul>"
          + "<li><b>TVpwL</b> for fluorescence: cells, fibres, spots and soft gradients. Start here,"
          + " on the raw capture, and change nothing. The automatic model is a windowed Fourier"
          + " filter, followed by a TVpwL solve that keeps the mean, the range and each region's light, and moves it by about"
          + " 0.01 σ. Model also offers the paper's own."
          + "<li><b>TV</b> for flat areas with edges one pixel wide. It turns slopes into steps."
          + "<li><b>TGV</b> for even slopes between sharp edges.</ul>"
          + "<p>Compare Denoisers shows all three on your own image. TVpwL's <b>gamma (γ) is not"
          + " display gamma</b>: it is a map of the slopes that the result may keep, and changes no"
          + " contrast.</p>";

  private static final String PREVIEW =
      "<h2>Preview</h2><p>It is drawn over the image, whose pixels stay as they are, and follows"
          + " zoom, contrast, plane and selection. What was removed is divided by the local noise"
          + " level, so a good result looks like even grain. If objects show in it as lighter or darker"
          + " shapes, lower the strength.</p>";

  private HelpPage() {}

  /**
   * The page stays in front of the dialog, and closes with the dialog.
   *
   * @param sentence the one for a methods section, which may be empty
   */
  static void show(Form form, String sentence, Window dialog) {
    JDialog window = new JDialog(dialog, form.title() + " Help");
    window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
    JEditorPane page = new JEditorPane("text/html", html(form, sentence));
    page.setName("help");
    page.setEditable(false);
    page.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
    page.setCaretPosition(0);
    String what = sentence.isEmpty() ? "Copy the citation" : "Copy the sentence and citation";
    StringSelection text = new StringSelection((sentence + "\n\n" + citation(form)).trim());
    JPanel row = new JPanel();
    row.add(Look.button(what, () -> row.getToolkit().getSystemClipboard().setContents(text, null)));
    row.add(Look.button("Close", window::dispose));
    window.add(new JScrollPane(page), BorderLayout.CENTER);
    window.add(row, BorderLayout.SOUTH);
    Look.scale(window);
    window.setSize(
        (int) (WIDTH * Prefs.getGuiScale()), GUI.getMaxWindowBounds(dialog).height * 3 / 4);
    WindowPlacement.beside(window, dialog);
    window.setVisible(true);
  }

  private static String citation(Form form) {
    switch (form.command) {
      case Commands.TV:
        return "L. I. Rudin, S. Osher and E. Fatemi, Nonlinear total variation based noise removal"
            + " algorithms, Physica D 60, 1992.";
      case Commands.TGV:
        return "K. Bredies, K. Kunisch and T. Pock, Total generalized variation, SIAM Journal on"
            + " Imaging Sciences 3(3), 2010.";
      default:
        return "M. Burger, Y. Korolev, S. Parisotto and C.-B. Schönlieb, Total Variation"
            + " Regularisation with Spatially Variable Lipschitz Constraints, arXiv:1912.02768.";
    }
  }

  private static String html(Form form, String sentence) {
    StringBuilder page = new StringBuilder("<html><body style='margin:8px'>");
    page.append("<h1>")
        .append(form.title())
        .append("</h1><p>")
        .append(Look.escape(form.description));
    page.append(" Esc stops a run, and leaves the input as it was.</p>").append(METHODS);
    page.append("<h2>For your paper</h2>");
    if (!sentence.isEmpty()) {
      page.append("<p>").append(Look.escape(sentence)).append("</p>");
    }
    page.append("<p>").append(citation(form)).append("</p>");
    page.append(form.previewer != null ? PREVIEW : "");
    section(page, form, "Main settings", true);
    section(page, form, "Settings on the other tabs", false);
    page.append("<p>Each setting has its macro key beside it. Plugins &gt; Macros &gt; Record")
        .append(" writes the line for you.</p>");
    return page + "<p>TVpwL Denoise " + Provenance.version() + "</p></body></html>";
  }

  private static void section(StringBuilder page, Form form, String heading, boolean main) {
    OptionLabels words = new OptionLabels(form);
    page.append("<h2>").append(heading).append("</h2><dl>");
    for (Option<?> option : form.options) {
      if ((form.page(option) == Option.Page.FRONT) == main) {
        page.append("<dt><b>").append(Look.escape(option.label)).append("</b> &nbsp; <code>");
        page.append(option.key).append("</code></dt><dd>");
        page.append(Look.escape(words.of(option.description()))).append("</dd>");
      }
    }
    page.append("</dl>");
  }
}
