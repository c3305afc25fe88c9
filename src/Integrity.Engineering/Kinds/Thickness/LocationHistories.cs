namespace Integrity.Engineering.Thickness;

/// <summary>Joins every survey and every recorded repair into one history for each location.</summary>
internal sealed class LocationHistories
{
    /// <summary>Just above NPS 4. On a wider pipe, "threaded" tells of a branch.</summary>
    private const double WidestThreadedMm = 120;

    private readonly Structure structure;
    private readonly Equipment equipment;
    private readonly NamedComponents components;
    private readonly OrderedDictionary<string, Gathered> byKey = [];
    private readonly Dictionary<(PlantComponent, double?), double> requiredMm = [];
    private readonly DateOnly asOf;
    private readonly Lazy<double?> headsAsBuiltMm;

    private LocationHistories(Structure structure, DateOnly asOf)
    {
        (this.structure, this.asOf) = (structure, asOf);
        equipment = EquipmentKind.EquipmentOf(structure);
        components = new NamedComponents(structure);
        headsAsBuiltMm = new(HeadsAsBuiltMm);
    }

    public static List<MonitoredLocation> Of(Structure structure, AssessmentCase input)
    {
        var histories = Gathering(structure, input);
        var sinceLastSurvey = input.Inspections.Skip(input.Inspections.ToList().FindLastIndex(run => run.Survey is not null));
        var ruled = input.Ruled(againstFile: true).Where(ruling => sinceLastSurvey.Any(run => run.Id == ruling.Inspection))
            .Select(ruling => ruling.Defect).ToHashSet();
        MonitoredLocation Ruled(MonitoredLocation location) =>
            ruled.Count > 0 && ruled.Contains(location.Id) ? location with { IsOverruled = true } : location;
        return histories.WithAssumedRates([.. histories.Settled(histories.byKey.Values).Select(Ruled)]);
    }

    /// <summary>A few of them. They lack the rate that the others would lend.</summary>
    public static IEnumerable<MonitoredLocation> Of(Structure structure, AssessmentCase input, IEnumerable<string> ids)
    {
        var histories = Gathering(structure, input);
        return histories.Settled(ids.Select(id => histories.byKey[LocationNames.Key(id)]));
    }

    private static LocationHistories Gathering(Structure structure, AssessmentCase input)
    {
        var histories = new LocationHistories(structure, input.AsOf);
        foreach (var inspection in input.Inspections) histories.Gather(inspection, inspection.Date ?? input.AsOf);
        foreach (var retired in histories.equipment.RetiredLocations) histories.byKey.Remove(LocationNames.Key(retired));
        histories.AddUnmeasured(input);
        histories.Apply(input.Repairs);
        return histories;
    }

    private IEnumerable<MonitoredLocation> Settled(IEnumerable<Gathered> some)
    {
        var lastSurvey = byKey.Values.Max(location => location.Readings.Max(reading => reading.Reading.On));
        return some.Select(location => Settle(location, lastSurvey));
    }

    private void Gather(Inspection inspection, DateOnly date)
    {
        var renamed = Renamed(inspection.Survey?.Locations ?? []);
        foreach (var surveyed in inspection.Survey?.Locations ?? [])
        {
            var component = components.Find(surveyed.Component) ?? throw new BadInputException(
                $"{inspection.Name}, row {surveyed.Row}", $"The structure has no component \"{surveyed.Component}\".",
                "Import the file again.");
            var key = LocationNames.Key($"{component.Id}:{surveyed.Name}");
            if (!byKey.TryGetValue(key, out var location) && !renamed.TryGetValue(surveyed, out location))
                byKey[key] = location = new Gathered(component, surveyed.Name);

            location.Take(surveyed);
            location.Remarks.AddRange(surveyed.Remarks?.Select(remark => remark with { On = remark.On ?? date }) ?? []);
            foreach (var reading in surveyed.Readings)
                location.Readings.Add((reading.On is null ? reading with { On = date } : reading, inspection.Id));
        }
    }

    // "Point 1" continues "TML-1", where neither survey has another location of that number.
    private Dictionary<SurveyedLocation, Gathered> Renamed(IReadOnlyList<SurveyedLocation> survey)
    {
        if (byKey.Count == 0) return [];
        static string Bare(string? component, string name) => $"{LocationNames.Key(component ?? "")}:{LocationNames.Bare(name)}";
        var known = byKey.Values.ToLookup(location => Bare(location.Component.Id, location.Name));
        return survey.GroupBy(location => Bare(components.Find(location.Component)?.Id, location.Name))
            .Where(same => same.Count() == 1 && known[same.Key].Count() == 1)
                .ToDictionary(same => same.First(), same => known[same.Key].First());
    }

    private void AddUnmeasured(AssessmentCase input)
    {
        var heights = new CourseHeights(structure, byKey.Values.Where(location => location.Component.Course is not null)
            .Select(location => (location.Component.Course!.Value, location.CourseHeightM)));
        var read = byKey.Values.Where(location => location.Readings.Count > 0).Select(location => LocationNames.Key(location.Component.Id))
            .ToHashSet();

        // An empty row that names only its component asks for any reading of it.
        foreach (var id in read.Select(component => $"{component}:{LocationNames.Unnamed}"))
        {
            if (byKey.GetValueOrDefault(id) is { Readings.Count: 0, Remarks.Count: 0 }) byKey.Remove(id);
        }

        var listed = byKey.Values.Select(location => location.Component).DistinctBy(component => component.Id).ToList();
        var isCoveredByList = input.Inspections.Any(run =>
            run.Defects.Any(defect => defect.IsMetalLoss && defect.IsLocation != true));
        var ofShell = isCoveredByList ? []
            : components.HasDeclared ? UnreadParts.BetweenDeclaredCourses(structure)
            : UnreadParts.OfUndeclaredShell(structure, components, listed, heights);
        foreach (var component in equipment.Components.ExceptBy(listed.Select(known => known.Id), known => known.Id).Concat(ofShell))
            byKey[LocationNames.Key($"{component.Id}:{LocationNames.Unmeasured}")] = new Gathered(component, LocationNames.Unmeasured);
        foreach (var location in byKey.Values) location.Component = heights.Place(location.Component);
    }

    // Only a declared component is replaced as a whole: a survey's "Elbow" may be the name of many.
    private void Apply(IReadOnlyList<CompletedRepair> repairs)
    {
        if (repairs.Count == 0) return;
        var byComponent = byKey.Values.ToLookup(location => location.Component.Id);
        foreach (var repair in repairs.OrderBy(repair => repair.DoneOn))
        {
            foreach (var named in repair.Work.Defects.Select(id => byKey.GetValueOrDefault(LocationNames.Key(id))).OfType<Gathered>())
            {
                if (CompletedRepairs.IsCleared(repair)) named.Examination = repair;
                if (!EquipmentKind.Renews(repair.Work.Measure)) continue;
                var isWhole = repair.Work.Measure == Measure.Replace && named.Component.IsDeclared;
                foreach (var location in isWhole ? byComponent[named.Component.Id] : [named]) location.Renewal = repair;
            }
        }
    }

    private PlantComponent AsSurveyed(Gathered gathered)
    {
        var component = NamedComponents.WithSizes(gathered.Component, gathered.NominalMm, gathered.OuterDiameterMm);
        if (component.Shape == ComponentShape.Head) component = component with { SurveyedForm = gathered.Head };
        if (component is { Shape: ComponentShape.Head, SurveyedForm: null } && equipment.Heads is null)
            component = component with { AsBuiltMm = component.WallMm ?? headsAsBuiltMm.Value };
        if (gathered.IsThreaded
            && component is { Shape: ComponentShape.Pipe, ThreadDepthMm: null, OuterDiameterMm: < WidestThreadedMm and var size })
            component = component with { ThreadDepthMm = PipeWall.UsualThreadDepthMm(size) };
        if (gathered.IsInjectionPoint) component = component with { Service = PipeService.InjectionPoint };
        return gathered.IsCriticalZone ? component with { IsCriticalZone = true } : component;
    }

    private MonitoredLocation Settle(Gathered gathered, DateOnly? lastSurvey)
    {
        var component = AsSurveyed(gathered);
        var installed = new[] { gathered.InstalledOn, component.InstalledOn ?? equipment.InstalledOn }.Where(day => day <= asOf).Max();
        var renewal = gathered.Renewal?.DoneOn < installed ? null : gathered.Renewal;
        var since = renewal?.DoneOn ?? installed;

        // A reading on the very day of the work is of the old metal only if the work was ordered from it.
        var ordersFrom = gathered.Readings.Where(entry => entry.InspectionId == renewal?.InspectionId).Select(entry => entry.Reading.On)
            .ToList();
        bool IsOld(ThicknessReading reading) => reading.On < since || (reading.On == since && ordersFrom.Contains(reading.On));

        var required = RequiredMm(component, gathered.RequiredMm);
        var (old, rules) = (new ReadingRules(required), new ReadingRules(required));
        foreach (var reading in OneADay(gathered)) (IsOld(reading) ? old : rules).Add(reading);

        var isNew = rules.Used.Count == 0 && since is not null && (renewal is not null || old.Used.Count > 0);
        if (isNew && component.WallMm is { } nominal) rules.Used.Add(new ThicknessReading(0, since, nominal));
        var oldMetal = rules.BeforeReplacement.Count > 0 ? rules.BeforeReplacement : old.Used;
        var measuredOn = rules.Used.LastOrDefault()?.On;
        return new MonitoredLocation(component, gathered.Name, rules.Used)
        {
            Row = rules.Used is [.., { Row: > 0 and var row }] ? row : gathered.Row,
            RequiredMm = gathered.RequiredMm,
            SetAside = [.. old.Used, .. old.SetAside, .. rules.SetAside],
            RenewedOn = renewal is not null || old.Used.Count > 0 ? since : null,
            RenewedBy = isNew ? $"{renewal?.Work.Measure.Word() ?? "installation"} of {since:O}" : null,
            ClearedBy = gathered.Examination is { } examination && !(examination.DoneOn < measuredOn)
                ? CompletedRepairs.ClearedBy(examination)
                : null,
            IsSkipped = !isNew && lastSurvey?.DayNumber - measuredOn?.DayNumber >= CorrosionRates.FewestDays,
            Fallback = KnownRate(component, rules.Used, oldMetal, rules.BeforeReplacement.Count > 0 ? null : since),
            StatedRateMmPerYear = gathered.RateMmPerYear,
            Remarks = rules.Remarks,
            InspectorsRemarks = [.. gathered.Remarks.Where(remark => !IsOld(new(remark.Row, remark.On, 0)))
                .DistinctBy(remark => (remark.On, remark.Text))],
        };
    }

    // Files often repeat the history. Where two give one day differently, the thinner stands.
    private static IEnumerable<ThicknessReading> OneADay(Gathered gathered)
    {
        var readings = gathered.Readings.ConvertAll(entry => entry.Reading);
        if (Enumerable.Range(1, Math.Max(0, readings.Count - 1)).Any(index => readings[index].On <= readings[index - 1].On))
            readings = [.. readings.OrderBy(reading => (reading.On, reading.Mm, reading.Grid is null))];
        for (var index = 0; index < readings.Count; index++)
        {
            var least = readings[index];
            while (index + 1 < readings.Count && readings[index + 1].On == least.On)
            {
                if (readings[++index].Mark is { } mark
                    && (mark == ReadingMark.Breached || readings[index].Mm == least.Mm && least.Mark is null))
                    least = least with { Mark = mark };
            }

            yield return least;
        }
    }

    private CorrosionRate? KnownRate(PlantComponent component, List<ThicknessReading> used, List<ThicknessReading> oldMetal,
        DateOnly? since)
    {
        List<CorrosionRate> rates = [];
        if (CorrosionRates.Of(oldMetal, MeasurementSdMm) is { } before) rates.Add(new(before.Greater.MmPerYear, RateBasis.BeforeRenewal));
        if (used is [.., var latest] && latest.Mm < component.WallMm
            && latest.On?.DayNumber - since?.DayNumber >= CorrosionRates.FewestDays)
        {
            var years = CorrosionRates.YearsBetween(since!.Value, latest.On!.Value);
            rates.Add(new(CorrosionRates.Rate(component.WallMm!.Value, latest.Mm, years), RateBasis.FromNominal));
        }

        if ((component.RateMmPerYear ?? equipment.RateMmPerYear) is { } given) rates.Add(new(given, RateBasis.Given));
        return rates.MaxBy(rate => rate.MmPerYear);
    }

    // A location of which nothing is known is taken to corrode as fast as nine in ten of its like, and no slower than the default.
    private List<MonitoredLocation> WithAssumedRates(List<MonitoredLocation> locations)
    {
        var own = locations.ConvertAll(location => CorrosionRates.Of(location.Readings, MeasurementSdMm)?.LongTerm);
        var measured = locations.Zip(own).Where(pair => pair.Second is not null)
            .GroupBy(pair => LocationForecast.PoolOf(pair.First), pair => pair.Second!.Value)
            .ToDictionary(pool => pool.Key, pool => pool.Order().ElementAt((int)Math.Ceiling(0.9 * pool.Count()) - 1));
        var usual = structure.Uncertainty.MeanGrowthMmPerYear;
        return [.. locations.Zip(own, (location, rate) => rate is not null || location.Fallback is not null
            ? location
            : location with { Fallback = new(Math.Max(usual, measured.GetValueOrDefault(LocationForecast.PoolOf(location))),
                RateBasis.Assumed) }).Select(NoSlowerThanStated)];
    }

    // The readings behind a file's own rate are not seen, so it never earns a longer interval.
    private static MonitoredLocation NoSlowerThanStated(MonitoredLocation location) =>
        location is { Fallback: { } fallback, StatedRateMmPerYear: { } stated } && stated > fallback.MmPerYear
            ? location with { Fallback = new(stated, fallback.Basis == RateBasis.Assumed ? RateBasis.Assumed : RateBasis.Given) }
            : location;

    // A head may have thinned all over, so it takes both, and readings of two dates to show how they wear.
    // They have lost at least what the shell has lost everywhere.
    private double? HeadsAsBuiltMm()
    {
        List<Gathered> Read(ComponentShape shape) =>
            [.. byKey.Values.Where(each => each.Component.Shape == shape && each.Readings.Count > 0)];
        static double? Thickest(List<Gathered> some) => some.SelectMany(each => each.Readings).Max(entry => (double?)entry.Reading.Mm);
        var (heads, nominalMm) = (Read(ComponentShape.Head), structure.Geometry.Wall.Millimetres);
        var areBoth = heads.DistinctBy(head =>
            ComponentWords.HeadIn(head.Component.Id) is var end and not "Head" ? end : head.Component.Id + head.Name)
            .Count() > 1;
        var shellsLossMm = Math.Max(0, nominalMm - Thickest(Read(ComponentShape.Cylinder)) ?? 0);
        var haveHistory = heads.SelectMany(head => head.Readings).DistinctBy(entry => entry.Reading.On?.Year).Count() > 1;
        return areBoth && haveHistory ? Math.Max(nominalMm, Thickest(heads)!.Value + shellsLossMm) : null;
    }

    private double MeasurementSdMm => equipment.MeasurementSdMm ?? Equipment.UsualMeasurementSdMm;

    private double RequiredMm(PlantComponent component, double? surveysMm) => requiredMm.TryGetValue((component, surveysMm), out var known)
        ? known
        : requiredMm[(component, surveysMm)] = Requirement.Of(structure, component, surveysMm).Wall.RequiredMm;

    private sealed class Gathered(PlantComponent component, string name)
    {
        public PlantComponent Component { get; set; } = component;

        public string Name => name;

        public List<(ThicknessReading Reading, string InspectionId)> Readings { get; } = [];

        public List<SurveyRemark> Remarks { get; } = [];

        public int Row { get; private set; }

        public double? NominalMm { get; private set; }

        public double? RequiredMm { get; private set; }

        public double? OuterDiameterMm { get; private set; }

        public DateOnly? InstalledOn { get; private set; }

        public double? RateMmPerYear { get; private set; }

        public double? CourseHeightM { get; private set; }

        public SurveyedHead? Head { get; private set; }

        public bool IsThreaded { get; private set; }

        public bool IsInjectionPoint { get; private set; }

        public bool IsCriticalZone { get; private set; }

        public CompletedRepair? Renewal { get; set; }

        public CompletedRepair? Examination { get; set; }

        /// <summary>A later survey's word on a size replaces an earlier one's.</summary>
        public void Take(SurveyedLocation surveyed)
        {
            Row = surveyed.Row;
            CourseHeightM = surveyed.CourseHeightM ?? CourseHeightM;
            Head = surveyed.Head ?? Head;
            IsThreaded |= surveyed.IsThreaded == true;
            IsInjectionPoint |= surveyed.IsInjectionPoint == true;
            IsCriticalZone |= surveyed.IsCriticalZone == true;
            NominalMm = surveyed.NominalMm ?? NominalMm;
            RequiredMm = surveyed.RequiredMm ?? RequiredMm;
            OuterDiameterMm = surveyed.OuterDiameterMm ?? OuterDiameterMm;
            RateMmPerYear = surveyed.RateMmPerYear ?? RateMmPerYear;
            InstalledOn = surveyed.InstalledOn ?? InstalledOn;
        }
    }
}
