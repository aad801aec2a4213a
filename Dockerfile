# An image for Binder and for JupyterHub. docs/deployment.md says how to use it.

FROM debian:12-slim AS build
RUN apt-get update \
 && apt-get install -y --no-install-recommends maven openjdk-17-jdk-headless python3-venv
COPY . /source

# The course holds model solutions. With `yes` it goes into the package, for `stackbook new-course`.
ARG COURSE=no
RUN case "${COURSE}" in \
      yes) ;; \
      no) rm -r /source/notebooks/course ;; \
      *) echo "COURSE must be yes or no" >&2; exit 1 ;; \
    esac

# `lab,teach` adds nbgrader. JupyterHub's major version must be that of the hub. `jre` is a
# small Java runtime, and newer than Debian's, on which the kernel starts sooner.
ARG EXTRAS=lab
ARG JUPYTERHUB=5
RUN python3 -m venv /opt/stackbook \
 && /opt/stackbook/bin/pip install --no-cache-dir \
      "/source[jre,${EXTRAS}]" "notebook==7.*" "jupyterhub==${JUPYTERHUB}.*"

# The course never goes into the students' folders.
RUN cp -r /source/notebooks /opt/stackbook/notebooks \
 && rm -rf /opt/stackbook/notebooks/course /opt/stackbook/notebooks/lectures/*.2010 \
 && cp /source/LICENSE /source/kernel/jupyter/target/classes/META-INF/THIRD-PARTY.txt /opt/stackbook


FROM debian:12-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates python3 tini \
 && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/stackbook /opt/stackbook

# The ahead-of-time cache lies outside the home folder, which a hub's volume hides.
ENV PATH=/opt/stackbook/bin:$PATH \
    STACKBOOK_CACHE=/opt/stackbook/cache \
    LANG=C.UTF-8
RUN stackbook prepare

ARG NB_USER=jovyan
ARG NB_UID=1000
ENV USER=${NB_USER} NB_USER=${NB_USER} NB_UID=${NB_UID} HOME=/home/${NB_USER}
# repo2docker passes the id of whoever runs it. For a large one, the log of logins would be huge.
RUN useradd --no-log-init --create-home --shell /bin/bash --uid "${NB_UID}" "${NB_USER}"
USER ${NB_UID}
WORKDIR ${HOME}
RUN cp -r /opt/stackbook/notebooks/. .

EXPOSE 8888
# Binder and JupyterHub pass a command of their own.
ENTRYPOINT ["tini", "--"]
CMD ["jupyter", "lab", "--ip=0.0.0.0", "--no-browser", "--LabApp.default_url=/lab/tree/tour.ipynb"]
