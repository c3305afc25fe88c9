using Integrity.Reports.Content;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Integrity.Host.Web;

/// <summary>A labelled input or list, with its hint and its error. Other attributes pass to the input.</summary>
[HtmlTargetElement("field", TagStructure = TagStructure.WithoutEndTag)]
public sealed class FieldTagHelper : TagHelper
{
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public string Name { get; set; } = "";

    public string Label { get; set; } = "";

    public string Type { get; set; } = "text";

    public string? Value { get; set; }

    public string? Hint { get; set; }

    /// <summary>Words to choose from, in place of typing.</summary>
    public IEnumerable<string>? Choices { get; set; }

    /// <summary>What choosing none of them means; without it, one must be chosen.</summary>
    public string? Blank { get; set; }

    /// <summary>Shows the choices as they are written, as for names.</summary>
    public bool Verbatim { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var wasPosted = PostFormTagHelper.WasPosted(context);
        var value = wasPosted && Type != "password" ? View.HttpContext.Request.Form[Name].ToString() : Value;
        var remark = wasPosted && View.ViewData.Model is PortalPage { Error: { } error } && error.Field == Name ? error.Remark : null;

        var control = Choices is null ? Input(value) : Select(Choices, value);
        control.Attributes["name"] = Name;
        foreach (var attribute in output.Attributes) control.Attributes[attribute.Name] = attribute.Value?.ToString() ?? "";
        if (remark is not null) control.Attributes["aria-invalid"] = "true";

        (output.TagName, output.TagMode) = ("label", TagMode.StartTagAndEndTag);
        output.Attributes.Clear();
        output.Attributes.Add("class", "field");
        output.Content.AppendFormat("<span>{0}</span>", Label).AppendHtml(control);
        if (Hint is not null) output.Content.AppendFormat("<small>{0}</small>", Hint);
        if (remark is not null) output.Content.AppendFormat("""<strong class="remark">{0}</strong>""", remark);
    }

    private TagBuilder Input(string? value)
    {
        var input = new TagBuilder("input") { TagRenderMode = TagRenderMode.StartTag };
        input.Attributes["type"] = Type == "number" ? "text" : Type;

        // A browser's number field reads "1,500" by its own language, without saying how.
        if (Type == "number") input.Attributes["inputmode"] = "decimal";
        if (Type != "file") input.Attributes["value"] = value;
        return input;
    }

    private TagBuilder Select(IEnumerable<string> choices, string? value)
    {
        var select = new TagBuilder("select");
        foreach (var choice in Blank is null ? choices : choices.Prepend(""))
        {
            var option = new TagBuilder("option") { Attributes = { ["value"] = choice } };
            if (choice == value) option.Attributes["selected"] = "";
            option.InnerHtml.Append(choice.Length == 0 ? Blank! : Verbatim ? choice : Show.Label(choice));
            select.InnerHtml.AppendHtml(option);
        }

        return select;
    }
}
