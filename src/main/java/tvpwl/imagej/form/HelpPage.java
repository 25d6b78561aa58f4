package tvpwl.imagej.form;

import tvpwl.command.Provenance;
import tvpwl.command.option.Option;

/** The page behind a dialog's Help button, made from the options' own descriptions. */
final class HelpPage {
  private HelpPage() {}

  static String html(Form form) {
    StringBuilder page = new StringBuilder("<html><body><div style='width:480px'>");
    page.append("<h1>").append(form.title()).append("</h1><p>").append(escape(form.description));
    page.append(" The defaults suit most images. Esc stops a run, and leaves the input as it was.");
    if (form.previewer != null) {
      page.append(" Preview shows the current plane, and is taken away when the dialog closes.");
    }
    page.append(" A macro gives the options as <code>key=value</code>;")
        .append(" Plugins &gt; Macros &gt; Record writes the line for you.</p>");
    section(page, form, "Main settings", true);
    section(page, form, "Advanced", false);
    return page + "<p>TVpwL Denoise " + Provenance.version() + "</p></div></body></html>";
  }

  private static void section(StringBuilder page, Form form, String heading, boolean main) {
    page.append("<h2>").append(heading).append("</h2><dl>");
    for (Option option : form.options) {
      if (option.isMain() == main) {
        page.append("<dt><b>").append(escape(option.label())).append("</b> &nbsp; <code>");
        page.append(option.key()).append('=').append(escape(option.defaultValue()));
        page.append("</code></dt><dd>").append(escape(option.description())).append("</dd>");
      }
    }
    page.append("</dl>");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
