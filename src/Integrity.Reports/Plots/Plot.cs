using OxyPlot;

namespace Integrity.Reports.Plots;

/// <summary>A plot that the PDF and the web pages both draw.</summary>
/// <param name="Name">Lasting, and fit for a link: "diagram".</param>
/// <param name="Title">Shown above it.</param>
/// <param name="Caption">How to read it; also its text alternative.</param>
/// <param name="Build">Makes a fresh model, only when the plot is drawn.</param>
internal sealed record Plot(string Name, string Title, string Caption, Func<PlotModel> Build)
{
    /// <summary>The width of a page's text, in points.</summary>
    public const double Width = 500;

    public double Height { get; init; } = 220;

    public void Draw(IRenderContext canvas)
    {
        IPlotModel model = Build();
        model.Update(updateData: true);
        model.Render(canvas, new OxyRect(0, 0, Width, Height));

        // OxyPlot catches its own failures and draws them as text, which must never reach a certificate.
        if (((PlotModel)model).GetLastPlotException() is { } failure)
            throw new InvalidOperationException($"The plot \"{Name}\" could not be drawn.", failure);
    }

    /// <summary>An image that scales to its box, with no script or style, to serve alone or to put inside a page.</summary>
    public string ToSvg()
    {
        var canvas = new SvgCanvas(this);
        Draw(canvas);
        return canvas.ToString();
    }
}
