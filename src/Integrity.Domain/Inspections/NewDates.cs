using Integrity.Domain.Structures;
using Integrity.Engineering;

namespace Integrity.Domain.Inspections;

/// <summary>A new reading may move an inspection's date only as far as all that was recorded about it still makes sense.</summary>
internal static class NewDates
{
    public static void Check(StructureRecord state, IReadOnlyList<InspectionRecorded> reread, DateOnly latestDay)
    {
        var now = state.Inspections.ConvertAll(old => reread.FirstOrDefault(fresh => fresh.InspectionId == old.InspectionId) ?? old);
        foreach (var (index, inspection) in now.Index())
        {
            var (before, date) = (state.Inspections[index].Date, inspection.Date);
            if (date == before || Objection(index) is not { } objection) continue;
            throw new BadInputException(
                inspection.File.Name,
                $"The file now reads as dated {date:O}, not {before:O}, which {objection}.",
                "Withdraw the inspection, and import it with its right date.");
        }

        string? Objection(int index)
        {
            var (id, date) = (now[index].InspectionId, now[index].Date);
            if (date > latestDay) return $"is after {latestDay:O}";
            if (now.Take(index).Any(other => other.Date >= date) || now.Skip(index + 1).Any(other => other.Date <= date))
                return "changes the order of the inspections";

            var workDays = state.FieldMeasurements.Where(dig => dig.Value.InspectionId == id).Select(dig => dig.Value.MeasuredOn)
                .Concat(state.Orders.Where(order => order.InspectionId == id && order.Done is not null).Select(order => order.Done!.On));
            return workDays.Any(day => day < date) ? "is after a dig or repair of its defects" : null;
        }
    }
}
