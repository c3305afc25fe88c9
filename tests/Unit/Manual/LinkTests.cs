using System.Text.RegularExpressions;

namespace Integrity.Tests.Unit.Manual;

public partial class LinkTests
{
    private static readonly string Readme = Path.Combine(Repository.Root, "README.md");
    private static readonly string[] Pages = Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories);

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        var broken =
            from page in Pages.Append(Readme).Append(Path.Combine(Repository.Root, "samples", "README.md"))
            from link in LinksOf(page)
            where !Path.Exists(link.Target) || (link.Heading.Length > 0 && !HeadingsOf(link.Target).Contains(link.Heading))
            select $"{Path.GetFileName(page)} → {Path.GetFileName(link.Target)}#{link.Heading}";

        Assert.Equal("", string.Join('\n', broken));
    }

    [Fact]
    public void The_README_lists_every_page() => Assert.Empty(Pages.Except(LinksOf(Readme).Select(link => link.Target)));

    private static IEnumerable<(string Target, string Heading)> LinksOf(string page) =>
        from link in Link().Matches(File.ReadAllText(page))
        let path = link.Groups["path"].Value
        select (path.Length == 0 ? page : Path.GetFullPath(path, Path.GetDirectoryName(page)), link.Groups["heading"].Value);

    private static IEnumerable<string> HeadingsOf(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.TrimStart('#').Trim().Where(sign => char.IsLetterOrDigit(sign) || sign is ' ' or '-')))
        .Select(heading => heading.ToLowerInvariant().Replace(' ', '-'));

    [GeneratedRegex(@"\]\((?<path>[^):#\s]*)(#(?<heading>[^)\s]*))?\)")]
    private static partial Regex Link();
}
